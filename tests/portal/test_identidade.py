import io

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from tests.apoio.leitura import texto

URL = "/admin/portal/identidade/"
DADOS = {"nome": "Agência do Vale", "cor": "#0B5D3B", "motivo": "Manual da marca"}


def test_name_colour_and_logo_reach_every_part_of_the_portal(como, client):
    Image.new("RGB", (900, 600), "green").save(foto := io.BytesIO(), "JPEG")
    administrador = como("administrador")
    administrador.post(URL, DADOS | {"logotipo": SimpleUploadedFile("marca.jpg", foto.getvalue())})
    for url in ("/", "/area/", "/admin/"):
        pagina = administrador.get(url).text
        assert all(marca in pagina for marca in ("Agência do Vale", "/tema/0b5d3b.css", "/logotipo.png"))
    assert Image.open(io.BytesIO(client.get("/logotipo.png").content)).size == (240, 160)
    assert "--cor: #0b5d3b" in client.get("/tema/0b5d3b.css").text
    administrador.post(URL, DADOS | {"retirar": "on"})
    assert "/logotipo.png" not in client.get("/").text


def test_an_illegible_colour_or_a_false_picture_is_refused(como):
    cliente = como("administrador")
    assert "clara demais" in texto(cliente.post(URL, DADOS | {"cor": "#ffd23f"}))
    assert "Envie uma imagem" in texto(cliente.post(URL, DADOS | {"logotipo": SimpleUploadedFile("a.png", b"<svg/>")}))
    assert "Agência do Vale" not in cliente.get("/").text
