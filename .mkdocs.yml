site_name: skewcyclic
site_dir: build/site
strict: true
theme:
  name: readthedocs
  highlightjs: false
validation:
  omitted_files: warn
  anchors: warn
nav:
  - Getting started: index.md
  - Tutorials:
      - Overview: tutorials/README.md
      - tutorials/link.md
      - tutorials/galois.md
      - tutorials/syndrome.md
      - tutorials/quantum.md
      - tutorials/paper.md
  - How-to guides:
      - Overview: how-to/README.md
      - how-to/choosing.md
      - how-to/codes.md
      - how-to/best-codes.md
      - how-to/standards.md
      - how-to/constructions.md
      - how-to/quasi-twisted.md
      - how-to/matrices.md
      - how-to/fields.md
      - how-to/rings.md
      - how-to/z4.md
      - how-to/rank.md
      - how-to/storage.md
      - how-to/links.md
      - how-to/modulation.md
      - how-to/soft-decoding.md
      - how-to/product-codes.md
      - how-to/simulation.md
      - how-to/figures.md
      - how-to/distances.md
      - how-to/search.md
      - how-to/equivalence.md
      - how-to/quantum.md
      - how-to/hunt.md
      - how-to/cluster.md
      - how-to/upgrading.md
  - Background:
      - Overview: background/README.md
      - background/mathematics.md
      - background/paper.md
      - background/leads.md
      - background/comparison.md
      - background/wins.md
      - background/link-measurements.md
      - background/ring-measurements.md
      - background/rank-measurements.md
      - background/performance.md
      - background/architecture.md
  - Reference:
      - Overview: reference/README.md
      - reference/api.md
      - reference/command.md
      - reference/other-systems.md
      - reference/limits.md
      - reference/formats.md
      - reference/glossary.md
      - reference/citing.md
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_options:
              warn_missing_types: false
            filters: ["!^_", "^__call__$"]
            heading_level: 3
            inherited_members: true
            members_order: source
            merge_init_into_class: true
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
