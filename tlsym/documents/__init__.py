"""Documents, and the formats that they are written in. Only PDF needs an optional library."""

from tlsym.documents.docx import to_docx
from tlsym.documents.html import to_html, to_html_fragment
from tlsym.documents.markdown import to_markdown
from tlsym.documents.model import Document
from tlsym.documents.pdf import to_pdf
from tlsym.documents.statements import prose
from tlsym.documents.tex import tex_files
from tlsym.documents.text import to_text
from tlsym.errors import InputError, did_you_mean

__all__ = ["FORMATS", "files", "prose", "render", "to_html_fragment", "to_markdown", "to_pdf", "to_text"]

FORMATS = ("text", "md", "tex", "html", "docx", "pdf")


def render(document: Document, format: str) -> bytes:
    """A document as one file. LaTeX cannot hold figures, so it leaves them out; `files` keeps them."""
    match format:
        case "text":
            return to_text(document).encode()
        case "md":
            return to_markdown(document, images=True).encode()
        case "tex":
            return tex_files(document.without_images(), "document")["document.tex"]
        case "html":
            return to_html(document).encode()
        case "docx":
            return to_docx(document)
        case "pdf":
            return to_pdf([document])
    raise InputError(
        f"the formats are {', '.join(FORMATS)}, and not {format!r}" + did_you_mean(format, FORMATS)
    )


def files(document: Document, format: str, stem: str) -> dict[str, bytes]:
    """A document as files by name: ``stem.pdf``, say, or ``stem.tex`` and then its figures."""
    if format == "tex":
        return tex_files(document, stem)
    return {f"{stem}.{'txt' if format == 'text' else format}": render(document, format)}
