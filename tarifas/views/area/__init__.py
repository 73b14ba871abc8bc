"""The part of `/area/` that needs tariffs, which `concessoes` may not import.

envio       the forms that send a file to audit, and the blank file
resultado   an audit's progress and result, and the list of a concession's audits
arquivos    downloading what an audit made, here and in the admin
urls        their routes

`tarifas.templatetags.area` adds the audits to the page that `concessoes` renders.
"""
