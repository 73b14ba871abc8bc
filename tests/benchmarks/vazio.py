"""The portal's own application, with one more route that does nothing."""

from django.http import HttpResponse
from django.urls import get_resolver, path

from portal.wsgi import application

__all__ = ["application"]
get_resolver().url_patterns.insert(0, path("vazio/", lambda request: HttpResponse()))
