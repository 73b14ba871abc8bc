import django.db.models.deletion
import portal.models.base
import simple_history.models
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('concessoes', '0002_meses_a_confirmar_e_valores_em_branco'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='HistoricalTrocaDeConcessionaria',
            fields=[
                ('id', models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name='ID')),
                ('desde', portal.models.base.DataBrasileira(help_text='Pode ser passada ou futura. Cada mês é da empresa que detém a concessão no dia 1º, com suas declarações, repasses e medições.', verbose_name='a partir de')),
                ('fundamento', models.CharField(help_text='Como o termo aditivo que a autoriza.', max_length=500, verbose_name='motivo da troca')),
                ('history_id', models.AutoField(primary_key=True, serialize=False)),
                ('history_date', models.DateTimeField(db_index=True)),
                ('history_change_reason', models.TextField(null=True)),
                ('history_type', models.CharField(choices=[('+', 'Created'), ('~', 'Changed'), ('-', 'Deleted')], max_length=1)),
            ],
            options={
                'verbose_name': 'historical troca de concessionária',
                'verbose_name_plural': 'historical trocas de concessionária',
                'ordering': ('-history_date', '-history_id'),
                'get_latest_by': ('history_date', 'history_id'),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name='TrocaDeConcessionaria',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('desde', portal.models.base.DataBrasileira(help_text='Pode ser passada ou futura. Cada mês é da empresa que detém a concessão no dia 1º, com suas declarações, repasses e medições.', verbose_name='a partir de')),
                ('fundamento', models.CharField(help_text='Como o termo aditivo que a autoriza.', max_length=500, verbose_name='motivo da troca')),
            ],
            options={
                'verbose_name': 'troca de concessionária',
                'verbose_name_plural': 'trocas de concessionária',
                'ordering': ['concessao_id', 'desde'],
                'default_permissions': ('view',),
            },
        ),
        migrations.RemoveConstraint(
            model_name='vinculo',
            name='vinculo_com_uma_parte',
        ),
        migrations.AddField(
            model_name='historicalvinculo',
            name='poder_concedente',
            field=models.ForeignKey(blank=True, db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='concessoes.concessao', verbose_name='poder concedente de'),
        ),
        migrations.AddField(
            model_name='vinculo',
            name='poder_concedente',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='vinculos', to='concessoes.concessao', verbose_name='poder concedente de'),
        ),
        migrations.AddConstraint(
            model_name='vinculo',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('concessionaria', None), ('municipio__isnull', False), ('poder_concedente', None)), models.Q(('concessionaria__isnull', False), ('municipio', None), ('poder_concedente', None)), models.Q(('concessionaria', None), ('municipio', None), ('poder_concedente__isnull', False)), _connector='OR'), name='vinculo_com_uma_parte', violation_error_message='Escolha uma concessionária, um município ou um poder concedente, só um deles.'),
        ),
        migrations.AddField(
            model_name='historicaltrocadeconcessionaria',
            name='anterior',
            field=models.ForeignKey(blank=True, db_constraint=False, editable=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='concessoes.concessionaria', verbose_name='concessionária anterior'),
        ),
        migrations.AddField(
            model_name='historicaltrocadeconcessionaria',
            name='concessao',
            field=models.ForeignKey(blank=True, db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='concessoes.concessao', verbose_name='concessão'),
        ),
        migrations.AddField(
            model_name='historicaltrocadeconcessionaria',
            name='history_user',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddField(
            model_name='historicaltrocadeconcessionaria',
            name='sucessora',
            field=models.ForeignKey(blank=True, db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='concessoes.concessionaria', verbose_name='nova concessionária'),
        ),
        migrations.AddField(
            model_name='trocadeconcessionaria',
            name='anterior',
            field=models.ForeignKey(editable=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='concessoes.concessionaria', verbose_name='concessionária anterior'),
        ),
        migrations.AddField(
            model_name='trocadeconcessionaria',
            name='concessao',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='trocas', to='concessoes.concessao', verbose_name='concessão'),
        ),
        migrations.AddField(
            model_name='trocadeconcessionaria',
            name='sucessora',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='concessoes.concessionaria', verbose_name='nova concessionária'),
        ),
        migrations.AddConstraint(
            model_name='trocadeconcessionaria',
            constraint=models.UniqueConstraint(fields=('concessao', 'desde'), name='uma_troca_por_dia'),
        ),
    ]
