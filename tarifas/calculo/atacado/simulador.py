from tarifas.calculo.setores.simulador import PorVolume


class DeAtacado(PorVolume):
    tipos, rotulo = ("atacado",), "Município"
