from tarifas.management.lote import ComandoDeLote


class Command(ComandoDeLote):
    help = "Calcula passagens de pedágio, com o DUF. Colunas: placa, praca, sentido, instante, categoria, pagamento."
    tipo = "passagens"
