"""Documents, and the formats that they are written in. Only PDF needs an optional library."""

from tlsym.documents.markdown import to_markdown
from tlsym.documents.model import Document
from tlsym.documents.statements import prose
from tlsym.documents.tex import tex_files
from tlsym.documents.text import to_text
from tlsym.errors import InputError, did_you_mean

__all__ = ["FORMATS", "files", "prose", "render", "to_markdown", "to_text"]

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
    raise InputError(
        f"the formats are {', '.join(FORMATS)}, and not {format!r}" + did_you_mean(format, FORMATS)
    )


def files(document: Document, format: str, stem: str) -> dict[str, bytes]:
    """A document as files by name: ``stem.pdf``, say, or ``stem.tex`` and then its figures."""
    if format == "tex":
        return tex_files(document, stem)
    return {f"{stem}.{'txt' if format == 'text' else format}": render(document, format)}
