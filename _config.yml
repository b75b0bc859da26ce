title: Vaccination Games
author: the Vaccination Games authors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", "_build", "**/site-packages"]  # or notebooks in .venv are run

# Where the book's source is published. Launch buttons appear once this is set,
# here or by the hosting CI. See docs/publishing.md.
repository:
  url: ""
  branch: ""
launch_buttons:
  binderhub_url: "https://mybinder.org"
  jupyterhub_url: ""

html:
  favicon: book/_static/mark.svg

execute:
  execute_notebooks: cache
  timeout: 600
  stderr_output: error
parse:
  myst_enable_extensions: [deflist, dollarmath]
bibtex_bibfiles: [book/references.bib]

sphinx:
  extra_extensions: [sphinx_exercise, sphinx.ext.autodoc, sphinx.ext.napoleon, sphinx.ext.viewcode]
  local_extensions: {book._ext: .}
  recursive_update: true
  config:
    autodoc_member_order: bysource
    autodoc_typehints: none
    book_solutions: true  # false builds the edition without answers
    add_module_names: false
    copybutton_exclude: ".linenos, .gp, .go"  # prompts and output
    html_context: {default_mode: auto}
    html_static_path: [book/_static]
    html_theme_options:
      navbar_persistent: []  # or the phone menu does not open
      use_fullscreen_button: false  # it does nothing on an iPhone
    myst_heading_anchors: 3
    napoleon_attr_annotations: false
    napoleon_use_ivar: true
    napoleon_use_param: false
    nb_execution_raise_on_error: true
    nb_merge_streams: true
    toc_object_entries_show_parents: hide
