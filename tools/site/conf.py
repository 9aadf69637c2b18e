project = "Sismo"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.mathjax", "sphinx-mathjax-offline"]

# The tests hold the saved outputs to what the code gives.
nb_execution_mode = "off"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3

default_role = "code"
autodoc_member_order = "bysource"
autodoc_type_aliases = {name: name for name in ("Array", "ArrayLike", "NDArray")}
add_module_names = False

html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["sismo.css"]
html_show_copyright = False
html_copy_source = False
