"""What an instructor uses: collect, rebuild, run, score and export. The command line is its interface."""

__all__: list[str] = []
