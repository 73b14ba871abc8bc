import django.db.models.deletion
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Envio',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('pasta', models.CharField(max_length=60, unique=True)),
                ('nome', models.CharField(max_length=200)),
                ('expira_em', models.DateTimeField(db_index=True)),
                ('apagado', models.BooleanField(default=False)),
            ],
            options={
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='Identidade',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('nome', models.CharField(blank=True, help_text='Aparece no topo das páginas.', max_length=120, verbose_name='nome da agência')),
                ('cor', models.CharField(default='#14468c', max_length=7, verbose_name='cor')),
                ('logotipo', models.CharField(blank=True, max_length=200, verbose_name='logotipo')),
            ],
            options={
                'verbose_name': 'identidade visual',
                'verbose_name_plural': 'identidade visual',
                'default_permissions': ('view', 'change'),
            },
        ),
        migrations.CreateModel(
            name='Pulso',
            fields=[
                ('nome', models.CharField(max_length=60, primary_key=True, serialize=False)),
                ('instante', models.DateTimeField()),
            ],
            options={
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='Evento',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('instante', models.DateTimeField(default=django.utils.timezone.now, verbose_name='quando')),
                ('quem', models.CharField(max_length=320, verbose_name='quem')),
                ('acao', models.CharField(db_index=True, max_length=100, verbose_name='ação')),
                ('alvo', models.CharField(db_index=True, max_length=100, verbose_name='registro')),
                ('sobre', models.TextField(verbose_name='sobre')),
                ('detalhe', models.TextField(blank=True, verbose_name='detalhe')),
                ('ator', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'verbose_name': 'registro de auditoria',
                'verbose_name_plural': 'registros de auditoria',
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Execucao',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('chave', models.CharField(max_length=200, unique=True, verbose_name='chave')),
                ('tarefa', models.CharField(db_index=True, max_length=60, verbose_name='tarefa')),
                ('titulo', models.CharField(max_length=400, verbose_name='execução')),
                ('escopo', models.CharField(blank=True, db_index=True, max_length=50, verbose_name='concessão')),
                ('estado', models.CharField(choices=[('pendente', 'Na fila'), ('executando', 'Em execução'), ('dividida', 'Em execução, em partes'), ('aguardando', 'Aguardando dados'), ('concluida', 'Concluída'), ('falhou', 'Falhou')], db_index=True, default='pendente', max_length=12, verbose_name='situação')),
                ('progresso', models.PositiveSmallIntegerField(default=0, verbose_name='progresso (%)')),
                ('mensagem', models.TextField(blank=True, verbose_name='mensagem')),
                ('entrada', models.JSONField(default=dict, verbose_name='entrada')),
                ('resultado', models.JSONField(default=dict, verbose_name='resultado')),
                ('tentativa', models.PositiveIntegerField(default=0, verbose_name='tentativa')),
                ('quedas', models.PositiveSmallIntegerField(default=0, verbose_name='interrupções seguidas')),
                ('dispensada', models.BooleanField(default=False, verbose_name='retirada da mesa de trabalho')),
                ('sinal', models.DateTimeField(default=django.utils.timezone.now, verbose_name='última atividade')),
                ('criada_em', models.DateTimeField(default=django.utils.timezone.now, verbose_name='criada em')),
                ('criada_por', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('mae', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='partes', to='portal.execucao')),
            ],
            options={
                'verbose_name': 'execução',
                'verbose_name_plural': 'execuções',
                'ordering': ['-id'],
                'permissions': (('executar', 'Iniciar e repetir execuções'),),
                'default_permissions': ('view',),
            },
        ),
        migrations.CreateModel(
            name='HistoricalIdentidade',
            fields=[
                ('id', models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name='ID')),
                ('nome', models.CharField(blank=True, help_text='Aparece no topo das páginas.', max_length=120, verbose_name='nome da agência')),
                ('cor', models.CharField(default='#14468c', max_length=7, verbose_name='cor')),
                ('logotipo', models.CharField(blank=True, max_length=200, verbose_name='logotipo')),
                ('history_id', models.AutoField(primary_key=True, serialize=False)),
                ('history_date', models.DateTimeField(db_index=True)),
                ('history_change_reason', models.TextField(null=True)),
                ('history_type', models.CharField(choices=[('+', 'Created'), ('~', 'Changed'), ('-', 'Deleted')], max_length=1)),
                ('history_user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'verbose_name': 'historical identidade visual',
                'verbose_name_plural': 'historical identidade visual',
                'ordering': ('-history_date', '-history_id'),
                'get_latest_by': ('history_date', 'history_id'),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name='Token',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('nome', models.CharField(max_length=100, verbose_name='nome')),
                ('inicio', models.CharField(max_length=12, verbose_name='começa por')),
                ('resumo', models.CharField(max_length=64, unique=True)),
                ('criado_em', models.DateTimeField(default=django.utils.timezone.now, verbose_name='criado em')),
                ('usado_em', models.DateTimeField(null=True, verbose_name='último uso')),
                ('revogado_em', models.DateTimeField(null=True, verbose_name='revogado em')),
                ('conta', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='tokens', to=settings.AUTH_USER_MODEL, verbose_name='conta')),
            ],
            options={
                'verbose_name': 'token da API',
                'verbose_name_plural': 'tokens da API',
                'ordering': ['-id'],
                'default_permissions': ('view',),
            },
        ),
    ]
