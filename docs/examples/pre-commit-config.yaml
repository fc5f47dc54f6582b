repos:
  - repo: local
    hooks:
      - id: quadtables
        name: quadrature tables
        language: system
        entry: quadtables verify --allow-no-table --fail-on error --
        require_serial: true
