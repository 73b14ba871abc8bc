import pytest

from concessoes.models import Concessao
from tarifas.acoes.reajuste.iniciar import iniciar_reajuste
from tarifas.models import Versao


@pytest.fixture
def reajustar(f, trabalhar):
    def _reajustar(slug, vigencia, **opcoes):
        execucao = trabalhar(iniciar_reajuste(f.analista, Concessao.objects.get(slug=slug), vigencia, **opcoes))
        execucao.versao = Versao.objects.filter(pk=execucao.resultado.get("versao")).first()
        return execucao

    return _reajustar
