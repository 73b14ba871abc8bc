from django.contrib.auth.views import LoginView


class Entrar(LoginView):
    template_name = "contas/entrar.html"

    def get_default_redirect_url(self) -> str:
        return "/admin/" if self.request.user.is_staff else "/area/"
