"""A month of tolls through the API is what the audit gives for the same trips."""

from decimal import Decimal

VIAGENS = [("1", "avi", 33, 2), ("1", "avi", 0, 30), ("1", "manual", 31, 1), ("2", "avi", 31, 29)]


def test_the_bill_is_the_sum_of_the_passages(rodar, client):
    passagens = [
        f"ABC000{placa};Monte Alto;{sentido};2025-10-15 10:{n:02};{categoria};{pagamento}"
        for placa, (categoria, pagamento, ida, volta) in enumerate(VIAGENS)
        for sentido, vezes in (("N", ida), ("S", volta))
        for n in range(vezes)
    ]
    cabecalho = "placa;praca;sentido;instante;categoria;pagamento"
    _, linhas, _ = rodar("tarifar_passagens", "noroeste", "\n".join([cabecalho, *passagens]))
    for placa, viagens in enumerate(VIAGENS):
        pedido = dict(zip(("categoria", "pagamento", "ida", "volta"), viagens, strict=True))
        conta = client.get("/api/v1/concessoes/noroeste/conta/", {"praca": "monte alto", "em": "2025-10-15", **pedido})
        soma = sum(Decimal(x["valor"].replace(",", ".")) for x in linhas if x["placa"] == f"ABC000{placa}")
        assert Decimal(conta.json()["total"]) == soma == sum(Decimal(x["valor"]) for x in conta.json()["itens"])
