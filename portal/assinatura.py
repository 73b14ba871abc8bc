"""PAdES signatures, when the agency has configured a certificate. pyHanko is imported only then."""

import io
import logging
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils import timezone

from portal.calculo.erros import Recusa

logger = logging.getLogger(__name__)


def assinante() -> Any:
    """Read for each signature, so that a renewed certificate needs no restart."""
    from pyhanko.sign.signers import SimpleSigner

    try:
        pacote = Path(settings.PORTAL_CERTIFICADO).read_bytes()
        lido = SimpleSigner.load_pkcs12_data(pacote, [], passphrase=settings.PORTAL_CERTIFICADO_SENHA.encode() or None)
        certificado = lido.signing_cert
    except (OSError, ValueError, TypeError, AttributeError):
        raise Recusa(
            "O certificado de assinatura não abre. Confira PORTAL_CERTIFICADO e PORTAL_CERTIFICADO_SENHA."
        ) from None
    if not certificado.not_valid_before <= timezone.now() <= certificado.not_valid_after:
        validade = f"de {certificado.not_valid_before:%d/%m/%Y} a {certificado.not_valid_after:%d/%m/%Y}"
        raise Recusa(f"O certificado de assinatura só vale {validade}. Peça a um administrador que o troque.")
    return lido


def assinar(pdf: bytes, motivo: str) -> bytes:
    """A configured certificate that fails stops the publication: an unsigned PDF could never be mended."""
    if not settings.PORTAL_CERTIFICADO:
        return pdf
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers, timestamps

    dados = signers.PdfSignatureMetadata("Assinatura", reason=motivo, subfilter=fields.SigSeedSubFilter.PADES)
    carimbo = timestamps.HTTPTimeStamper(url, timeout=10) if (url := settings.PORTAL_CARIMBO_DO_TEMPO) else None
    quem = assinante()
    try:
        return bytes(signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), dados, quem, carimbo).getvalue())
    except (OSError, ValueError) as erro:
        logger.exception("A assinatura do PDF falhou.")
        raise Recusa("O PDF não pôde ser assinado, e nada foi publicado. Confira o carimbo do tempo.") from erro
