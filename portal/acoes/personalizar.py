import io

from django.contrib.auth.models import User
from PIL import Image

from portal import arquivos
from portal.calculo.cores import ler_cor
from portal.calculo.erros import Recusa, em
from portal.calculo.texto import limpar
from portal.models.identidade import identidade
from portal.models.papeis import exigir

PONTOS_MAXIMOS = 25_000_000


def _em_png(conteudo: bytes) -> bytes:
    """Drawn anew, so that nothing of the uploaded file but its picture is ever served."""
    saida = io.BytesIO()
    try:
        with Image.open(io.BytesIO(conteudo), formats=("PNG", "JPEG", "WEBP")) as imagem:
            if imagem.width * imagem.height > PONTOS_MAXIMOS:
                raise Image.DecompressionBombError
            imagem.thumbnail((480, 160))
            Image.frombytes("RGBA", imagem.size, imagem.convert("RGBA").tobytes()).save(saida, "PNG")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise Recusa("Envie uma imagem PNG, JPEG ou WebP de até 25 megapixels.", "logotipo") from None
    return saida.getvalue()


def personalizar(ator: User, nome: str, cor: str, logotipo: bytes | None, motivo: str) -> None:
    """`logotipo` is None to keep the logo, and empty to remove it."""
    exigir(ator, "portal.change_identidade", "alterar a identidade visual")
    atual = identidade()
    with em("cor"):
        atual.nome, atual.cor = limpar(nome), ler_cor(cor)
    if logotipo is not None:
        atual.logotipo = arquivos.guardar("identidade", _em_png(logotipo), "png") if logotipo else ""
    atual.gravar(ator, motivo)
