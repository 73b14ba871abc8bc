import io
from datetime import UTC, datetime, timedelta

import pytest
from asn1crypto.x509 import Certificate
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

from portal.calculo.erros import Recusa
from tarifas.acoes.publicar import publicar
from tarifas.acoes.verificar import danos_de
from tests.apoio.instalacao import porta_livre


@pytest.fixture
def certificar(settings, tmp_path):
    def criar(dias):
        chave, agora = rsa.generate_private_key(65537, 2048), datetime.now(UTC)
        nome = x509.Name.from_rfc4514_string("CN=Agencia de Teste")
        molde = x509.CertificateBuilder(
            nome, nome, chave.public_key(), 1, agora - timedelta(9), agora + timedelta(dias)
        )
        usos = x509.KeyUsage(True, True, *[False] * 7)
        certificado = molde.add_extension(usos, True).sign(chave, hashes.SHA256())
        segredo = serialization.BestAvailableEncryption(b"segredo")
        (tmp_path / "a1.p12").write_bytes(pkcs12.serialize_key_and_certificates(b"a1", chave, certificado, [], segredo))
        settings.PORTAL_CERTIFICADO, settings.PORTAL_CERTIFICADO_SENHA = str(tmp_path / "a1.p12"), "segredo"
        return Certificate.load(certificado.public_bytes(serialization.Encoding.DER))

    return criar


def test_the_published_pdf_has_a_valid_pades_signature(f, client, certificar):
    certificado, publicacao = certificar(30), f.publicada().publicacao
    (assinatura,) = PdfFileReader(io.BytesIO(client.get(publicacao.enderecos()["pdf"]).content)).embedded_signatures
    laudo = validate_pdf_signature(assinatura, ValidationContext(trust_roots=[certificado]))
    assert (laudo.bottom_line, laudo.coverage.name) == (True, "ENTIRE_FILE")
    assert assinatura.sig_object["/SubFilter"] == "/ETSI.CAdES.detached"
    assert danos_de(publicacao) == []


@pytest.mark.parametrize("falha", ["só vale", "não abre", "carimbo"])
def test_a_signature_that_fails_publishes_nothing(f, settings, certificar, falha):
    certificar(-1 if falha == "só vale" else 30)
    settings.PORTAL_CERTIFICADO_SENHA += "x" * (falha == "não abre")
    settings.PORTAL_CARIMBO_DO_TEMPO = f"http://127.0.0.1:{porta_livre()}/" if falha == "carimbo" else ""
    versao = f.aprovada()
    with pytest.raises(Recusa, match=falha):
        publicar(f.diretor, versao, "DOE")
    versao.refresh_from_db()
    assert versao.estado == "aprovada"
