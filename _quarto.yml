# The title and the page order of the site. `make docs` reads them from here, and adds the API
# reference at the end. It builds with Sphinx; rendering this file with Quarto itself is untested.
project:
  type: website
  output-dir: _docs
  render:
    - nbs/**/*.ipynb

website:
  title: medianbook
  search: true
  sidebar:
    contents:
      - nbs/index.ipynb
      - section: The paper
        contents:
          - nbs/01_preliminaries.ipynb
          - nbs/02_hypercubes.ipynb
          - nbs/03_sweeps.ipynb
          - nbs/04_labels.ipynb
          - nbs/05_mwds.ipynb
          - nbs/06_milestones.ipynb
          - nbs/statements.ipynb
      - section: Beyond the paper
        contents:
          - nbs/07_halving.ipynb
          - nbs/08_medians.ipynb
          - nbs/09_networks.ipynb
      - section: Using it
        contents:
          - nbs/guide/functions.ipynb
          - nbs/guide/graph.ipynb
          - nbs/guide/inputs.ipynb
          - nbs/guide/weights.ipynb
          - nbs/guide/files.ipynb
          - nbs/guide/alignments.ipynb
          - nbs/guide/command_line.ipynb
          - nbs/guide/backend.ipynb
          - nbs/guide/generators.ipynb
          - nbs/guide/figures.ipynb
          - nbs/visual/drawing.ipynb
          - nbs/visual/widgets.ipynb
          - nbs/guide/performance.ipynb
      - section: The engine
        contents:
          - nbs/engine/compiling.ipynb
          - nbs/engine/orientation.ipynb
          - nbs/engine/recognition.ipynb
          - nbs/engine/witness.ipynb
          - nbs/engine/distances.ipynb
          - nbs/engine/labels.ipynb
          - nbs/engine/halving.ipynb
          - nbs/engine/methods.ipynb
          - nbs/engine/medians.ipynb
          - nbs/engine/buneman.ipynb
      - section: How files are read
        contents:
          - nbs/reading/sources.ipynb
          - nbs/reading/rows.ipynb
          - nbs/reading/headers.ipynb
          - nbs/reading/lookalikes.ipynb
          - nbs/reading/columns.ipynb
          - nbs/reading/edge_lists.ipynb
          - nbs/reading/markup.ipynb
          - nbs/reading/matrices.ipynb
          - nbs/reading/trees.ipynb
          - nbs/reading/alignments.ipynb
      - section: How the command and backend start
        contents:
          - nbs/command/reports.ipynb
          - nbs/command/terminal.ipynb
          - nbs/command/process.ipynb
          - nbs/guide/backend_info.ipynb
      - section: How the pictures work
        contents:
          - nbs/visual/layout.ipynb
          - nbs/visual/pictures.ipynb
          - nbs/visual/canvas.ipynb
          - nbs/visual/explorer.ipynb
