from tests.apoio.leitura import texto, texto_do_pdf

GRADE = {
    "titulo": "Geral", "chave": "geral", "anexo": 1, "regra": "cascata", "motivo": "Ajuste", "revisao": 1,
    "celula-classe": ["1", "2", ""], "celula-ate": ["50.000", "", ""], "celula-fixo": ["", "", ""],
    "celula-variavel": ["2,008", "1,5", ""],
}  # fmt: skip


def test_the_grid_reads_brazilian_notation(f, como):
    versao = f.rascunho()
    assert como("analista").post(f"/admin/tarifas/versao/{versao.pk}/tabelas/geral/", GRADE).status_code == 302
    assert versao.ato().tabelas[0].linhas == (
        {"classe": "1", "ate": "50000.00", "variavel": "2.008000"},
        {"classe": "2", "ate": None, "variavel": "1.500000"},
    )
    assert "Termo variável, classe 1 2,000000 2,008000" in texto(como("auditor").get(versao.get_absolute_url()))


def test_a_bad_cell_is_marked_and_nothing_is_saved(f, como):
    versao = f.rascunho()
    dados = GRADE | {"celula-variavel": ["9 058055", "1,5"]}
    resposta = como("analista").post(f"/admin/tarifas/versao/{versao.pk}/tabelas/geral/", dados)
    assert "Linha 1, Termo variável: “9 058055” não é um número válido. Seria 9,058055?" in texto(resposta)
    assert versao.tabelas.get().revisao == 1


def test_a_second_tab_is_refused_keeps_its_values_and_may_overwrite_on_purpose(f, como):
    cliente, versao = como("analista"), f.rascunho()
    url, outra = f"/admin/tarifas/versao/{versao.pk}/tabelas/geral/", GRADE | {"celula-variavel": ["7,77", "1,5"]}
    cliente.post(url, GRADE)
    recusada = cliente.post(url, outra)
    assert "Nada foi gravado" in texto(recusada)
    assert 'value="7,77"' in recusada.content.decode()
    assert 'name="sobrepor" value="2"' in recusada.content.decode()
    assert cliente.post(url, outra | {"sobrepor": 2}).status_code == 302


def test_get_changes_nothing_and_the_auditor_only_reads(f, como):
    versao = f.aprovada()
    base = f"/admin/tarifas/versao/{versao.pk}"
    assert como("diretor").get(f"{base}/passo/publicar/").status_code == 200
    assert como("auditor").post(f"{base}/passo/publicar/", {"diario": "DOE"}).status_code == 403
    assert como("administrador").post(f"{base}/delete/", {"post": "yes"}).status_code == 403
    versao.refresh_from_db()
    assert versao.estado == "aprovada"
    assert "Minuta, sem valor legal" in texto_do_pdf(como("auditor").get(f"{base}/previa.pdf").content)
