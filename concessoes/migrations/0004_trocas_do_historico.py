from zoneinfo import ZoneInfo

from django.db import migrations


def derivar_trocas(apps, schema_editor):
    """Release 1.0 changed the company in place. The concession's history tells when; a day's last edit counts."""
    banco = schema_editor.connection.alias
    trocas = apps.get_model("concessoes", "TrocaDeConcessionaria").objects.using(banco)
    historico = apps.get_model("concessoes", "HistoricalConcessao").objects.using(banco)
    empresas = apps.get_model("concessoes", "Concessionaria").objects.using(banco).values("pk")
    for concessao in apps.get_model("concessoes", "Concessao").objects.using(banco).select_related("agencia"):
        fuso = ZoneInfo(concessao.agencia.fuso)
        edicoes = historico.filter(id=concessao.pk, concessionaria_id__in=empresas).order_by("history_date", "history_id")
        anterior, motivos, dias = None, {}, {}
        for edicao in edicoes:
            anterior = anterior or edicao.concessionaria_id
            dia = edicao.history_date.astimezone(fuso).date()
            if dias.get(dia) != edicao.concessionaria_id:
                motivos[dia, edicao.concessionaria_id] = edicao.history_change_reason
            dias[dia] = edicao.concessionaria_id
        for dia, empresa in dias.items():
            if empresa != anterior:
                motivo = f"Do histórico da concessão: {motivos[dia, empresa] or 'sem motivo'}"[:500]
                trocas.create(concessao=concessao, anterior_id=anterior, sucessora_id=empresa, desde=dia, fundamento=motivo)
            anterior = empresa


class Migration(migrations.Migration):
    dependencies = [("concessoes", "0003_trocas_e_poder_concedente")]

    operations = [migrations.RunPython(derivar_trocas, migrations.RunPython.noop)]
