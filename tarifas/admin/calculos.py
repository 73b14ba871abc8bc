"""Any calculation method from the admin: fill it in, see it beside the tables in force, and draft the act."""

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from concessoes.models import Concessao
from portal.admin.paginas import pagina
from portal.admin.preenchimento import formulario_de, grades_de
from portal.calculo.erros import Recusa, SemPermissao
from tarifas.acoes.metodos import METODOS
from tarifas.admin.bancada import Bancada, Data
from tarifas.admin.conta import BancadaDaConta
from tarifas.calculo.escala import FATURAVEIS
from tarifas.calculo.setores import SETORES

__all__ = ["Bancada", "Data", "calcular", "escolher"]


def escolher(request: HttpRequest) -> HttpResponse:
    opcoes = [(c, [m for m in METODOS.values() if m.setor in (c.setor, "")]) for c in Concessao.objects.all()]
    com_pcat = [nome for nome, setor in SETORES.items() if setor.acervo_da_aneel]
    return pagina(request, "admin/calculos/escolher.html", "Cálculos", opcoes=opcoes, com_pcat=com_pcat)


def calcular(request: HttpRequest, slug: str, nome: str) -> HttpResponse:
    concessao = get_object_or_404(Concessao, slug=slug)
    if nome not in METODOS or METODOS[nome].setor not in (concessao.setor, ""):
        raise Http404
    bancada, recusa = (BancadaDaConta if nome == "conta" else Bancada)(request, concessao, METODOS[nome]), None
    try:
        if request.method == "POST" and (resposta := bancada.agir(request.POST.get("acao", ""))):
            return resposta
    except SemPermissao as erro:
        raise PermissionDenied(str(erro)) from None
    except Recusa as erro:
        recusa = erro
    pede_tabela = any(campo.nome == "tabela" and not campo.simples for campo in bancada.campos)
    return pagina(
        request,
        "admin/calculos/calcular.html",
        f"{bancada.metodo.titulo}: {concessao}",
        data=bancada.data,
        vigencia=bancada.vigencia,
        preenchida_para=bancada.preenchida_para,
        voltar=bancada.rascunho,
        infiel=bancada.infiel,
        concessao=concessao,
        para_reajuste=bancada.para_reajuste,
        form=formulario_de(bancada.preenchimento, recusa),
        grades=grades_de(bancada.preenchimento, recusa),
        faturaveis=[tabela for tabela in bancada.tabelas if tabela.tipo in FATURAVEIS] if pede_tabela else None,
        **bancada.contexto,
    )
