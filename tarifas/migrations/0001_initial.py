import django.db.models.deletion
import django.utils.timezone
import portal.models.base
import simple_history.models
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('concessoes', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Deliberacao',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('especie', models.CharField(choices=[('deliberacao', 'Deliberação'), ('resolucao', 'Resolução'), ('reh', 'Resolução Homologatória'), ('portaria', 'Portaria'), ('despacho', 'Despacho'), ('decreto', 'Decreto')], default='deliberacao', max_length=20, verbose_name='espécie')),
                ('numero', models.PositiveIntegerField(db_index=True, verbose_name='número')),
                ('data', portal.models.base.DataBrasileira(verbose_name='data do ato')),
                ('slug', models.CharField(max_length=120, unique=True, verbose_name='identificador')),
                ('descartada', models.BooleanField(default=False, verbose_name='descartada')),
                ('concessao', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='deliberacoes', to='concessoes.concessao', verbose_name='concessão')),
            ],
            options={
                'verbose_name': 'ato',
                'ordering': ['-data', '-numero'],
            },
        ),
        migrations.CreateModel(
            name='HistoricalDeliberacao',
            fields=[
                ('id', models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name='ID')),
                ('especie', models.CharField(choices=[('deliberacao', 'Deliberação'), ('resolucao', 'Resolução'), ('reh', 'Resolução Homologatória'), ('portaria', 'Portaria'), ('despacho', 'Despacho'), ('decreto', 'Decreto')], default='deliberacao', max_length=20, verbose_name='espécie')),
                ('numero', models.PositiveIntegerField(db_index=True, verbose_name='número')),
                ('data', portal.models.base.DataBrasileira(verbose_name='data do ato')),
                ('slug', models.CharField(db_index=True, max_length=120, verbose_name='identificador')),
                ('descartada', models.BooleanField(default=False, verbose_name='descartada')),
                ('history_id', models.AutoField(primary_key=True, serialize=False)),
                ('history_date', models.DateTimeField(db_index=True)),
                ('history_change_reason', models.TextField(null=True)),
                ('history_type', models.CharField(choices=[('+', 'Created'), ('~', 'Changed'), ('-', 'Deleted')], max_length=1)),
                ('concessao', models.ForeignKey(blank=True, db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='concessoes.concessao', verbose_name='concessão')),
                ('history_user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'verbose_name': 'historical ato',
                'verbose_name_plural': 'historical atos',
                'ordering': ('-history_date', '-history_id'),
                'get_latest_by': ('history_date', 'history_id'),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name='HistoricalVersao',
            fields=[
                ('id', models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name='ID')),
                ('numero', models.PositiveSmallIntegerField(default=1, verbose_name='versão')),
                ('estado', models.CharField(choices=[('rascunho', 'Rascunho'), ('em_revisao', 'Em revisão'), ('aprovada', 'Aprovada'), ('publicada', 'Publicada'), ('descartada', 'Descartada')], db_index=True, default='rascunho', max_length=12, verbose_name='situação')),
                ('revisao', models.PositiveIntegerField(default=1, verbose_name='revisão do texto')),
                ('natureza', models.CharField(choices=[('atualizacao', 'Atualização (custo do gás, requalificação, decreto)'), ('fixacao', 'Fixação inicial das tarifas'), ('reajuste', 'Reajuste anual'), ('revisao', 'Revisão tarifária')], default='atualizacao', max_length=12, verbose_name='natureza')),
                ('ementa', models.TextField(verbose_name='ementa')),
                ('processo', models.CharField(blank=True, max_length=100, verbose_name='processo')),
                ('preambulo', models.TextField(blank=True, verbose_name='preâmbulo')),
                ('considerandos', models.JSONField(blank=True, default=list, verbose_name='considerandos')),
                ('artigos', models.TextField(blank=True, verbose_name='artigos')),
                ('anexos', models.JSONField(blank=True, default=list, verbose_name='anexos')),
                ('signatario', models.CharField(blank=True, max_length=200, verbose_name='signatário')),
                ('vigencia_inicio', portal.models.base.DataBrasileira(verbose_name='início da vigência')),
                ('calculo', models.JSONField(blank=True, null=True, verbose_name='cálculo')),
                ('base', models.JSONField(blank=True, null=True, verbose_name='atos de partida')),
                ('ilustrativo', models.TextField(blank=True, verbose_name='aviso de dados ilustrativos')),
                ('motivo_republicacao', models.TextField(blank=True, verbose_name='motivo da republicação')),
                ('efeitos_desde', portal.models.base.DataBrasileira(blank=True, null=True, verbose_name='efeitos da republicação desde')),
                ('acervo_data', portal.models.base.DataBrasileira(blank=True, null=True, verbose_name='data da publicação no diário')),
                ('acervo_diario', models.CharField(blank=True, max_length=300, verbose_name='referência do diário')),
                ('resumo_aprovado', models.CharField(blank=True, max_length=64, verbose_name='SHA-256 do conteúdo aprovado')),
                ('ressalvas', models.JSONField(blank=True, default=list, verbose_name='avisos justificados, como estavam na aprovação')),
                ('history_id', models.AutoField(primary_key=True, serialize=False)),
                ('history_date', models.DateTimeField(db_index=True)),
                ('history_change_reason', models.TextField(null=True)),
                ('history_type', models.CharField(choices=[('+', 'Created'), ('~', 'Changed'), ('-', 'Deleted')], max_length=1)),
                ('aprovada_por', models.ForeignKey(blank=True, db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='aprovada por')),
                ('deliberacao', models.ForeignKey(blank=True, db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='tarifas.deliberacao', verbose_name='ato')),
                ('history_user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'verbose_name': 'historical deliberação',
                'verbose_name_plural': 'historical deliberações',
                'ordering': ('-history_date', '-history_id'),
                'get_latest_by': ('history_date', 'history_id'),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name='Palavra',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('radical', models.CharField(max_length=20)),
                ('deliberacao', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='tarifas.deliberacao')),
            ],
            options={
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='Versao',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('numero', models.PositiveSmallIntegerField(default=1, verbose_name='versão')),
                ('estado', models.CharField(choices=[('rascunho', 'Rascunho'), ('em_revisao', 'Em revisão'), ('aprovada', 'Aprovada'), ('publicada', 'Publicada'), ('descartada', 'Descartada')], db_index=True, default='rascunho', max_length=12, verbose_name='situação')),
                ('revisao', models.PositiveIntegerField(default=1, verbose_name='revisão do texto')),
                ('natureza', models.CharField(choices=[('atualizacao', 'Atualização (custo do gás, requalificação, decreto)'), ('fixacao', 'Fixação inicial das tarifas'), ('reajuste', 'Reajuste anual'), ('revisao', 'Revisão tarifária')], default='atualizacao', max_length=12, verbose_name='natureza')),
                ('ementa', models.TextField(verbose_name='ementa')),
                ('processo', models.CharField(blank=True, max_length=100, verbose_name='processo')),
                ('preambulo', models.TextField(blank=True, verbose_name='preâmbulo')),
                ('considerandos', models.JSONField(blank=True, default=list, verbose_name='considerandos')),
                ('artigos', models.TextField(blank=True, verbose_name='artigos')),
                ('anexos', models.JSONField(blank=True, default=list, verbose_name='anexos')),
                ('signatario', models.CharField(blank=True, max_length=200, verbose_name='signatário')),
                ('vigencia_inicio', portal.models.base.DataBrasileira(verbose_name='início da vigência')),
                ('calculo', models.JSONField(blank=True, null=True, verbose_name='cálculo')),
                ('base', models.JSONField(blank=True, null=True, verbose_name='atos de partida')),
                ('ilustrativo', models.TextField(blank=True, verbose_name='aviso de dados ilustrativos')),
                ('motivo_republicacao', models.TextField(blank=True, verbose_name='motivo da republicação')),
                ('efeitos_desde', portal.models.base.DataBrasileira(blank=True, null=True, verbose_name='efeitos da republicação desde')),
                ('acervo_data', portal.models.base.DataBrasileira(blank=True, null=True, verbose_name='data da publicação no diário')),
                ('acervo_diario', models.CharField(blank=True, max_length=300, verbose_name='referência do diário')),
                ('resumo_aprovado', models.CharField(blank=True, max_length=64, verbose_name='SHA-256 do conteúdo aprovado')),
                ('ressalvas', models.JSONField(blank=True, default=list, verbose_name='avisos justificados, como estavam na aprovação')),
                ('aprovada_por', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='aprovada por')),
                ('deliberacao', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='versoes', to='tarifas.deliberacao', verbose_name='ato')),
                ('editores', models.ManyToManyField(related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='editores')),
            ],
            options={
                'verbose_name': 'deliberação',
                'verbose_name_plural': 'deliberações',
                'permissions': (('redigir', 'Redigir e enviar para revisão'), ('aprovar', 'Aprovar e devolver'), ('publicar', 'Publicar'), ('republicar', 'Abrir republicação'), ('registrar_acervo', 'Registrar atos do acervo com suas datas reais')),
                'default_permissions': ('view',),
            },
        ),
        migrations.CreateModel(
            name='TabelaAnexa',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('chave', models.CharField(max_length=80, verbose_name='chave')),
                ('ordem', models.PositiveIntegerField(verbose_name='posição')),
                ('revisao', models.PositiveIntegerField(default=1, verbose_name='revisão')),
                ('dados', models.JSONField(verbose_name='conteúdo')),
                ('versao', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='tabelas', to='tarifas.versao', verbose_name='versão')),
            ],
            options={
                'verbose_name': 'tabela',
                'ordering': ['ordem', 'id'],
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='Revogacao',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revogada', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='revogacoes', to='tarifas.deliberacao', verbose_name='ato revogado')),
                ('versao', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='revogacoes', to='tarifas.versao', verbose_name='versão')),
            ],
            options={
                'verbose_name': 'revogação',
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='Publicacao',
            fields=[
                ('sequencia', models.PositiveIntegerField(primary_key=True, serialize=False, verbose_name='sequência')),
                ('numero', models.PositiveSmallIntegerField(verbose_name='versão')),
                ('publicada_em', models.DateField(verbose_name='publicada em')),
                ('registrada_em', models.DateTimeField(db_index=True, default=django.utils.timezone.now, verbose_name='registrada em')),
                ('conteudo', models.TextField(verbose_name='conteúdo')),
                ('sha256', models.CharField(max_length=64, unique=True, verbose_name='SHA-256')),
                ('arquivos', models.JSONField(verbose_name='arquivos')),
                ('marco', models.JSONField(verbose_name='dados de vigência')),
                ('ementa', models.TextField(verbose_name='ementa')),
                ('anterior', models.CharField(max_length=64, unique=True, verbose_name='elo anterior')),
                ('elo', models.CharField(max_length=64, unique=True, verbose_name='elo')),
                ('deliberacao', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='publicacoes', to='tarifas.deliberacao')),
                ('versao', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='publicacao', to='tarifas.versao')),
            ],
            options={
                'verbose_name': 'publicação',
                'verbose_name_plural': 'publicações',
                'ordering': ['sequencia'],
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='Justificativa',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('achado', models.CharField(max_length=16, verbose_name='achado')),
                ('texto', models.TextField(verbose_name='justificativa')),
                ('versao', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='justificativas', to='tarifas.versao', verbose_name='versão')),
            ],
            options={
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='HistoricalTabelaAnexa',
            fields=[
                ('id', models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name='ID')),
                ('chave', models.CharField(max_length=80, verbose_name='chave')),
                ('ordem', models.PositiveIntegerField(verbose_name='posição')),
                ('revisao', models.PositiveIntegerField(default=1, verbose_name='revisão')),
                ('dados', models.JSONField(verbose_name='conteúdo')),
                ('history_id', models.AutoField(primary_key=True, serialize=False)),
                ('history_date', models.DateTimeField(db_index=True)),
                ('history_change_reason', models.TextField(null=True)),
                ('history_type', models.CharField(choices=[('+', 'Created'), ('~', 'Changed'), ('-', 'Deleted')], max_length=1)),
                ('history_user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('versao', models.ForeignKey(blank=True, db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='tarifas.versao', verbose_name='versão')),
            ],
            options={
                'verbose_name': 'historical tabela',
                'verbose_name_plural': 'historical tabelas',
                'ordering': ('-history_date', '-history_id'),
                'get_latest_by': ('history_date', 'history_id'),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name='HistoricalRevogacao',
            fields=[
                ('id', models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name='ID')),
                ('history_id', models.AutoField(primary_key=True, serialize=False)),
                ('history_date', models.DateTimeField(db_index=True)),
                ('history_change_reason', models.TextField(null=True)),
                ('history_type', models.CharField(choices=[('+', 'Created'), ('~', 'Changed'), ('-', 'Deleted')], max_length=1)),
                ('history_user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('revogada', models.ForeignKey(blank=True, db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='tarifas.deliberacao', verbose_name='ato revogado')),
                ('versao', models.ForeignKey(blank=True, db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='tarifas.versao', verbose_name='versão')),
            ],
            options={
                'verbose_name': 'historical revogação',
                'verbose_name_plural': 'historical revogaçãos',
                'ordering': ('-history_date', '-history_id'),
                'get_latest_by': ('history_date', 'history_id'),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name='HistoricalJustificativa',
            fields=[
                ('id', models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name='ID')),
                ('achado', models.CharField(max_length=16, verbose_name='achado')),
                ('texto', models.TextField(verbose_name='justificativa')),
                ('history_id', models.AutoField(primary_key=True, serialize=False)),
                ('history_date', models.DateTimeField(db_index=True)),
                ('history_change_reason', models.TextField(null=True)),
                ('history_type', models.CharField(choices=[('+', 'Created'), ('~', 'Changed'), ('-', 'Deleted')], max_length=1)),
                ('history_user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('versao', models.ForeignKey(blank=True, db_constraint=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='tarifas.versao', verbose_name='versão')),
            ],
            options={
                'verbose_name': 'historical justificativa',
                'verbose_name_plural': 'historical justificativas',
                'ordering': ('-history_date', '-history_id'),
                'get_latest_by': ('history_date', 'history_id'),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.AddIndex(
            model_name='deliberacao',
            index=models.Index(fields=['-data', '-numero', '-id'], name='tarifas_del_data_a433fb_idx'),
        ),
        migrations.AddIndex(
            model_name='deliberacao',
            index=models.Index(fields=['concessao', '-data', '-numero', '-id'], name='tarifas_del_concess_01120b_idx'),
        ),
        migrations.AddConstraint(
            model_name='palavra',
            constraint=models.UniqueConstraint(fields=('radical', 'deliberacao'), name='palavra_unica'),
        ),
        migrations.AddConstraint(
            model_name='versao',
            constraint=models.UniqueConstraint(condition=models.Q(('estado', 'descartada'), _negated=True), fields=('deliberacao', 'numero'), name='versao_unica'),
        ),
        migrations.AddConstraint(
            model_name='tabelaanexa',
            constraint=models.UniqueConstraint(fields=('versao', 'chave'), name='chave_unica_na_versao'),
        ),
        migrations.AddConstraint(
            model_name='revogacao',
            constraint=models.UniqueConstraint(fields=('versao', 'revogada'), name='revogacao_unica'),
        ),
        migrations.AddConstraint(
            model_name='publicacao',
            constraint=models.UniqueConstraint(fields=('deliberacao', 'numero'), name='publicacao_unica'),
        ),
        migrations.AddConstraint(
            model_name='justificativa',
            constraint=models.UniqueConstraint(fields=('versao', 'achado'), name='justificativa_unica'),
        ),
    ]
