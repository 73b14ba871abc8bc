import atexit
import os
import shutil
import tempfile

os.environ["PORTAL_DADOS"] = tempfile.mkdtemp(prefix="portal-testes-")
atexit.register(shutil.rmtree, os.environ["PORTAL_DADOS"], ignore_errors=True)

from portal.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
ALLOWED_HOSTS = ["testserver"]
PORTAL_LIMITE_ANONIMO = 10**9
WHITENOISE_AUTOREFRESH = True
