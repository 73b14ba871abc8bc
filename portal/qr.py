import segno


def em_svg(texto: str) -> str:
    """Black on white, with the quiet zone that readers need."""
    return (
        segno.make(texto, error="m", micro=False)
        .svg_inline(light="#fff", omitsize=True)
        .replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)
    )
