from tarifas.management.lote import ComandoDeLote


class Command(ComandoDeLote):
    help = (
        "Calcula faturas, cada uma pela tabela em vigor em sua data. Colunas: id, tabela, data, volume, "
        "classe, cobrado. Para a conta completa: leitura_anterior, leitura_atual, economias, fator_correcao, "
        "tarifa_social, sem_esgoto, pis_cofins_pct, icms_pct."
    )
    tipo = "faturas"
