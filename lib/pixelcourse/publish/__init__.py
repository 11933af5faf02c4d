"""What leaves the package: workspaces, handouts, slides and the site."""

__all__: list[str] = []
