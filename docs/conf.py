"""The website: the course from its stored outputs, and this manual.

Build it from the repository's root: python -m sphinx -c docs -d build/doctrees . build/site
"""

project = html_title = "tlsym"
language = "en_GB"
extensions = ["myst_nb", "sphinx.ext.mathjax", "sphinx-mathjax-offline"]

root_doc = "docs/index"
include_patterns = ["docs/*.md", "notebooks/*.ipynb"]
exclude_patterns = [".*", "build", "**/.ipynb_checkpoints"]

nb_execution_mode = "off"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
smartquotes = False  # the manual quotes what users type

html_theme = "furo"
html_static_path = ["site/static"]
html_css_files = ["course.css"]
html_extra_path = ["site/index.html"]  # sends a visitor on to the root document
html_copy_source = html_show_copyright = html_use_index = False
