"""What anyone reads, and what a concessionaire reads and declares. Each names its dates, so that it does not age."""

GAS, EM = "concessoes/necta", "em=2025-09-30&conhecido_em=2025-09-30"
ATO = "deliberacoes/arsesp-1712"
CONTAS = {
    "Gás, 20 m³, com ICMS": f"{GAS}/conta/?tabela=teto-residencial&volume=20&icms_pct=12&{EM}",
    "Pedágio, um automóvel em 22 dias de ida e volta": (
        f"concessoes/noroeste/conta/?praca=Monte+Alto&categoria=1&pagamento=avi&ida=22&volta=22&{EM}"
    ),
    "Energia residencial, 200 kWh": f"concessoes/energia/conta/?subgrupo=B1&subclasse=Residencial&kwh=200&{EM}",
    "Resíduos, por dois meses": f"concessoes/residuos/conta/?classe=residencial&consumo_1=12&consumo_2=15&{EM}",
}


def _publicas(pedir):
    pedir("As concessões de gás", "concessoes/?setor=gas")
    pedir("Quem cobra pedágio em Monte Alto", "concessoes/?q=Monte+Alto")
    pedir("A Necta", f"{GAS}/")
    pedir("As tabelas da Necta em 30/09/2025", f"{GAS}/tabelas/?{EM}")
    pedir("Tarifas de energia", f"concessoes/energia/tabelas/?{EM}")
    pedir("Fatura de 20 m³, com ICMS", f"{GAS}/fatura/?tabela=teto-residencial&volume=20&icms_pct=12&{EM}")
    pedir("Um parâmetro com o nome errado", f"{GAS}/fatura/?tabela=teto-residencial&volume=20&icms=12&{EM}")
    for titulo, rota in CONTAS.items():
        pedir(titulo, rota)
    pedir("Busca pelo número", "deliberacoes/?q=1.712&ano=2025&concessao=necta")
    pedir("A Deliberação ARSESP 1.712", f"{ATO}/")
    pedir("O texto em 30/09/2025", f"{ATO}/consolidado/?{EM}")
    pedir("A versão original", f"{ATO}/versoes/1/")
    pedir("O que a republicação corrigiu", f"{ATO}/versoes/2/errata/")
    pedir("As publicações da Necta, desde a primeira", "publicacoes/?concessao=necta&depois_de=0")
    pedir("O último elo", "cadeia/")


def _da_concessionaria(pedir):
    listas = {
        "declaracoes/?concessao=residuos&de=2025-03&ate=2025-03": ("As declarações de março de 2025", "Uma declaração"),
        "repasses/?tipo=fiscalizacao&de=2025-03&ate=2025-03": ("A fiscalização de março de 2025", "Um repasse pago"),
        "medicoes/?concessao=residuos&de=2025-12&ate=2025-12": ("As medições de dezembro de 2025", "Uma medição"),
    }
    for rota, (da_lista, do_item) in listas.items():
        primeiro = pedir(da_lista, rota, conta="concessionaria")["results"][0]
        pedir(do_item, f"{rota.partition('?')[0]}{primeiro['id']}/", conta="concessionaria")
    correcao = {
        "concessao": "residuos",
        "competencia": "2025-03",
        "faturamento": "8374126.50",
        "tributos": "1193313.03",
        "arrecadado_rdo": "7787937.64",
        "arrecadado_rpu": "421300.00",
        "volume_faturado": "5036000.00",
        "receitas_acessorias": "99200.00",
        "motivo": "Uma fatura de RPU ficou de fora.",
    }
    pedir("Corrige março de 2025", "declaracoes/", correcao, "concessionaria")
    rota = "execucoes/?escopo=residuos&estado=pendente&page_size=1"
    apuracao = pedir("A apuração que a correção pediu", rota, conta="concessionaria")["results"][0]
    pedir("Uma apuração na fila", f"execucoes/{apuracao['id']}/", conta="concessionaria")


def consultar(pedir):
    _publicas(pedir)
    _da_concessionaria(pedir)
