"""Deliberação ARSESP 1.712 in our own words, with the act's figures and structure."""

EMENTA = (
    "Atualiza as tabelas tarifárias da Necta Gás Natural S/A, inclusive as TUSD do mercado livre, e revoga a "
    "Deliberação ARSESP nº 1.692, de 5 de junho de 2025."
)
PREAMBULO = "O Conselho Diretor da ARSESP, com fundamento na Lei Complementar estadual nº 1.413/2024,"
CONSIDERANDOS = [
    "Considerando as cláusulas tarifárias do Contrato de Concessão CSPE nº 02/99;",
    "Considerando a conta gráfica regulada pela Deliberação ARSESP nº 1.010/2020;",
    "Considerando as margens da 5ª revisão tarifária ordinária, aprovadas pela Deliberação ARSESP nº 1.711/2025; e",
    "Considerando os cálculos da Nota Técnica nº 0080263566,",
]
MOTIVO = "o texto original saiu com valores incorretos e sem o tratamento próprio das termoelétricas do mercado cativo"

_CUSTOS = """\
Art. 1º As tarifas-teto passam a conter os seguintes preços de gás e de transporte:
I – para usuários residenciais e comerciais, R$ 1,623985/m³ de gás e R$ 0,409215/m³ de transporte, em média ponderada;
II – para os demais usuários, R$ 1,618739/m³ de gás e R$ 0,409215/m³ de transporte, em média ponderada;
III – a conta gráfica é recuperada a R$ -0,076100/m³ nos segmentos residencial e comercial \
e a R$ -0,007571/m³ nos demais\
"""
_MANTIDOS = """\
ficam mantidos os outros componentes fixados pela Deliberação ARSESP nº 1.614/2024.
§ 1º PIS/Pasep e Cofins não integram os valores dos incisos.
§ 2º Com esses tributos, o custo total de gás e transporte dos usuários residenciais e comerciais é de R$ 2,170128/m³.
"""
_FINAIS = """\
Art. 3º PIS/Pasep e Cofins somam 9,24%, salvo para os consumidores livres.
Parágrafo único. A base de cálculo desses tributos não abrange o ICMS.
Art. 4º A ARSESP pode rever a qualquer tempo o preço do gás, se mudarem as condições de sua compra.
Art. 5º Todos os segmentos atendidos pagam a tarifa de interconexão do Anexo 6.
Art. 6º Fica revogada a Deliberação ARSESP nº 1.692, de 5 de junho de 2025.
Art. 7º Esta Deliberação entra em vigor em 10 de setembro de 2025.
"""
ARTIGOS_ORIGINAIS = f"""{_CUSTOS};
IV – {_MANTIDOS}\
§ 3º Com esses tributos, o custo total de gás e transporte dos demais usuários é de R$ 2,239853/m³.
Art. 2º Ficam publicadas as seguintes tabelas:
I – no Anexo 1, as tarifas-teto dos segmentos:
a) residencial;
b) residencial com medição coletiva;
c) comercial e industrial;
d) veicular, em postos;
e) veicular, em transporte público e em grandes frotas;
II – no Anexo 2, as margens máximas e o preço do gás da cogeração e das termoelétricas;
III – no Anexo 3, as margens máximas do segmento interruptível;
IV – no Anexo 4, as tarifas-teto de GNC e GNL; e
V – no Anexo 5, as TUSD dos usuários livres.
{_FINAIS}"""
ARTIGOS_REPUBLICADOS = f"""{_CUSTOS}, salvo nas termoelétricas do mercado cativo, em que a parcela é de R$ 0,00/m³;
IV – as termoelétricas do mercado cativo pagam R$ 0,00/m³ de recuperação de penalidades;
V – {_MANTIDOS}\
§ 3º Com esses tributos, o custo total de gás e transporte dos demais usuários, salvo as termoelétricas do mercado \
cativo, é de R$ 2,239853/m³.
§ 4º Para as termoelétricas do mercado cativo, esse custo total passa a R$ 2,286817/m³.
Art. 2º Ficam publicadas as seguintes tabelas:
I – no Anexo 1, as tarifas-teto do mercado cativo, que contêm margem máxima, redes locais, penalidades, perdas \
regulatórias, custo do gás, interconexão, PIS/Pasep, Cofins e TRCF;
II – no Anexo 2, as TUSD dos usuários livres, que contêm margem máxima, conta gráfica de redes locais, interconexão e \
TRCF, sem PIS/Pasep e Cofins.
§ 1º O custo do gás do inciso I reúne a molécula, o transporte e a recuperação da conta gráfica de ambos.
{_FINAIS}"""

ANEXOS_ORIGINAIS = [
    "Tarifas-teto",
    "Margens de cogeração e de termoelétricas",
    "Segmentos interruptível e de alto fator de carga",
    "Tarifas-teto de GNC",
    "TUSD dos usuários livres",
    "Tarifa de interconexão",
]
ANEXOS_REPUBLICADOS = ["Tarifas-teto de gás canalizado", "TUSD dos usuários livres"]
SEGMENTOS = {
    "residencial": "Segmento residencial",
    "residencial-coletiva": "Segmento residencial – medição coletiva",
    "residencial-aquecimento": "Segmento residencial – aquecimento massivo",
    "comercial": "Segmento comercial",
    "comercial-aquecimento": "Segmento comercial – aquecimento massivo",
    "industrial": "Segmento industrial",
    "interruptivel": "Segmento interruptível",
    "gnv": "Segmento gás natural veicular",
    "cogeracao": "Segmento cogeração/refrigeração",
    "termoeletricas": "Segmento termoelétricas",
    "alto-fator-de-carga": "Segmento alto fator de carga industrial",
    "gnc": "Segmento GNC",
    "": "Tarifa de interconexão",
}
SEGMENTOS_REPUBLICADOS = {"industrial": "Segmento industrial/interruptível", "gnc": "Segmento GNC/GNL"}
REFERENCIA_DO_GAS = "Gás de referência: 9.400 kcal/m³ de poder calorífico superior, a 20 °C e 101.325 Pa."
