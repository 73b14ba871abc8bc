"""Settings. Every variable read here is described in docs/configuration.md."""

from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

import django_stubs_ext
import environ
from django.core.exceptions import ImproperlyConfigured

from portal import ambiente
from portal.diretorio.configuracao import ler_diretorio

django_stubs_ext.monkeypatch()
env = environ.Env()

PORTAL_DADOS = ambiente.pasta_de_dados()
PORTAL_PRODUCAO = env.bool("PORTAL_PRODUCAO", False)
SECRET_KEY = env.str("PORTAL_SECRET_KEY", "")
SECRET_KEY = (
    ambiente.exigir_chave_forte(SECRET_KEY) if PORTAL_PRODUCAO else SECRET_KEY or ambiente.chave_secreta(PORTAL_DADOS)
)
DEBUG = False
PORTAL_URL = env.str("PORTAL_URL", "http://127.0.0.1:8000").rstrip("/")
ALLOWED_HOSTS = env.list("PORTAL_HOSTS", default=[urlsplit(PORTAL_URL).hostname, "127.0.0.1", "localhost", "[::1]"])
PORTAL_PROXIES = env.int("PORTAL_PROXIES", 0)
if PORTAL_PROXIES:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
if PORTAL_PRODUCAO:
    if not PORTAL_URL.startswith("https://"):
        raise ImproperlyConfigured("em produção, PORTAL_URL deve ser o endereço público, começando por https://.")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 86400
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SECURE_REDIRECT_EXEMPT = ["^saude/$"]
    CSRF_TRUSTED_ORIGINS = [PORTAL_URL]
PORTAL_CACHE_SEGUNDOS = env.int("PORTAL_CACHE_SEGUNDOS", 60)
if PORTAL_CACHE_SEGUNDOS < 0:
    raise ImproperlyConfigured("PORTAL_CACHE_SEGUNDOS não pode ser negativo. Use 0 para desligar o cache.")
SESSION_COOKIE_AGE = 12 * 3600
CSRF_COOKIE_HTTPONLY = True
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        **{nome: ["'none'"] for nome in ("default-src", "base-uri", "frame-ancestors")},
        **{nome: ["'self'"] for nome in ("script-src", "style-src", "connect-src", "form-action")},
        "img-src": ["'self'", "data:"],
    }
}
# Any site may read what is public. No credentials cross origins.
CORS_ALLOW_ALL_ORIGINS = True
CORS_URLS_REGEX = r"^/((api/v1/)?(concessoes|deliberacoes|publicacoes|cadeia|calculos|schema)/|feed\.atom)"
CORS_ALLOW_METHODS = ["GET", "HEAD", "POST"]
CORS_ALLOW_HEADERS = ["accept", "cache-control", "content-type", "if-none-match"]
CORS_EXPOSE_HEADERS = ["ETag", "Retry-After", "Content-Disposition"]

INSTALLED_APPS = [
    "portal.apps.PortalConfig",
    "concessoes",
    "tarifas",
    "portal.apps.AdminDoPortalConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "simple_history",
    "rest_framework",
    "django_filters",
    "drf_spectacular",
    "corsheaders",
    "axes",
    "django_otp",
    "django_otp.plugins.otp_totp",
    "django_otp.plugins.otp_static",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "portal.middleware.registrar_requisicao",
    "portal.cache.politica.controlar_cache",
    "corsheaders.middleware.CorsMiddleware",
    "django.middleware.http.ConditionalGetMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_otp.middleware.OTPMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "portal.middleware.Guarda",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "portal.urls"
WSGI_APPLICATION = "portal.wsgi.application"

PORTAL_MODELOS = (ambiente.PACOTE.parent if ambiente.NO_REPOSITORIO else ambiente.PACOTE) / "templates"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [PORTAL_MODELOS],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["portal.templatetags.portal", "django.templatetags.static"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "portal.views.identidade.contexto",
            ],
        },
    }
]

DATABASES = {"default": ambiente.banco_de_dados(env.str("DATABASE_URL", ""), PORTAL_DADOS)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
SIMPLE_HISTORY_HISTORY_CHANGE_REASON_USE_TEXT_FIELD = True

LANGUAGE_CODE = "pt-br"
LANGUAGES = [("pt-br", "Português")]
LOCALE_PATHS = [ambiente.PACOTE / "locale"]
TIME_ZONE = env.str("PORTAL_FUSO", "America/Sao_Paulo")
USE_TZ = True
FORMAT_MODULE_PATH = "portal.formatos"

STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True  # no collectstatic step, in a checkout or from a wheel
MEDIA_ROOT = PORTAL_DADOS / "arquivos"
STORAGES: dict[str, Any] = {
    "default": ambiente.armazenamento(env.str("PORTAL_S3_BUCKET", ""), env.str("PORTAL_S3_ENDPOINT", "")),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
FILE_UPLOAD_PERMISSIONS = 0o600
PORTAL_CERTIFICADO = env.str("PORTAL_CERTIFICADO", "")
PORTAL_CERTIFICADO_SENHA = env.str("PORTAL_CERTIFICADO_SENHA", "")
PORTAL_CARIMBO_DO_TEMPO = env.str("PORTAL_CARIMBO_DO_TEMPO", "")
PORTAL_DIAS_DOS_ENVIOS = env.int("PORTAL_DIAS_DOS_ENVIOS", 7)
DATA_UPLOAD_MAX_NUMBER_FIELDS = 60_000  # one field for each cell of the largest grid
DATA_UPLOAD_MAX_MEMORY_SIZE = 10 * 2**20

AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
AUTHENTICATION_BACKENDS = ["portal.bloqueio.Bloqueio", "django.contrib.auth.backends.ModelBackend"]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]  # by name alone, anyone could lock a director out
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = AXES_VERBOSE = AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_CLIENT_IP_CALLABLE = "portal.bloqueio.endereco_de"
AXES_LOCKOUT_CALLABLE = "portal.bloqueio.recusar"
AXES_SENSITIVE_PARAMETERS = ["senha", "codigo"]
PORTAL_EXIGIR_TOTP = PORTAL_PRODUCAO or env.bool("PORTAL_EXIGIR_TOTP", False)
OTP_TOTP_ISSUER = "Portal Tarifário"
PORTAL_OIDC = ler_diretorio(env)
PASSWORD_RESET_TIMEOUT = 3600
LOGIN_URL = "entrar"
LOGOUT_REDIRECT_URL = "/"

PORTAL_LIMITE_ANONIMO = env.int("PORTAL_LIMITE_ANONIMO", 1200)
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "portal.api.token.PorToken",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["portal.api.formato.LeitorDeJson"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "portal.api.formato.SempreJson",
    "DEFAULT_PAGINATION_CLASS": "portal.api.formato.Paginacao",
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_THROTTLE_CLASSES": ["portal.api.limite.LimitePorMinuto"],
    "DEFAULT_SCHEMA_CLASS": "portal.api.esquema.Esquema",
    "EXCEPTION_HANDLER": "portal.api.erros.tratar",
    "NUM_PROXIES": PORTAL_PROXIES,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Portal Tarifário",
    "DESCRIPTION": "Tarifas, deliberações e repasses. Decimais são textos com ponto; datas seguem a ISO 8601.",
    "VERSION": "1.1.0",
    "OAS_VERSION": "3.1.0",
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": [  # without the default one, which gives enums English or unstable names
        "portal.api.openapi.acabamento.acabar",
        "tarifas.api.esquema.completar",
    ],
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
}

PORTAL_FILA_EMBUTIDA = PORTAL_DADOS / "fila.sqlite3"
CELERY_BROKER_URL = env.str("CELERY_BROKER_URL", "") or f"sqla+sqlite:///{PORTAL_FILA_EMBUTIDA}"
PORTAL_PRAZO = env.float("PORTAL_PRAZO", 60)  # seconds of silence after which a run counts as lost
PORTAL_ATUALIZAR_INDICES = env.bool("PORTAL_ATUALIZAR_INDICES", False)
PORTAL_URL_SGS = env.str("PORTAL_URL_SGS", "https://api.bcb.gov.br")
PORTAL_URL_SIDRA = env.str("PORTAL_URL_SIDRA", "https://apisidra.ibge.gov.br")
PORTAL_REDES_DOS_WEBHOOKS = ambiente.redes("PORTAL_REDES_DOS_WEBHOOKS")
# `concessoes` may not import `tarifas`, which holds the price.
PORTAL_PRECO_DO_RPU = "tarifas.acoes.simular.preco_do_rpu"

globals().update(
    env.email_url("EMAIL_URL")
    if env.str("EMAIL_URL", "")
    else {
        "EMAIL_BACKEND": "django.core.mail.backends.filebased.EmailBackend",
        "EMAIL_FILE_PATH": PORTAL_DADOS / "emails",
    }
)
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.str("PORTAL_REMETENTE", "portal@localhost")

_EM_JSON = env.str("PORTAL_LOGS", "json" if PORTAL_PRODUCAO else "texto") == "json"
LOGGING: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"linha": {"()": "portal.registros.EmJson"} if _EM_JSON else {}},
    "handlers": {"saida": {"class": "logging.StreamHandler", "formatter": "linha"}},
    "loggers": {"portal": {"level": "INFO" if _EM_JSON else "WARNING"}, "django.request": {"level": "ERROR"}},
    "root": {"handlers": ["saida"], "level": "WARNING"},
}
