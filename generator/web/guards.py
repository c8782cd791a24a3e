"""Only our own page, at this computer's own address, is answered."""

from flask import Response, abort, request

PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src data:; img-src 'self'; "
    "connect-src 'self'; frame-src 'self'; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'"
)
DOCUMENT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:; "
    "form-action 'none'; base-uri 'none'; frame-ancestors 'self'"
)
"""A handout or a report carries its own styles and fonts, and has no script."""
_HEADERS = {
    "Content-Security-Policy": PAGE_POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def refuse_strangers(port: int) -> None:
    """The Host, since another site's name may be made to lead here; the Origin, for its forms."""
    ports = [f":{port}", *[""] * (port == 80)]
    host = request.headers.get("Host", "").lower()
    if host not in [name + each for name in ("127.0.0.1", "localhost") for each in ports]:
        abort(403, f"This page answers only at http://127.0.0.1:{port}/.")
    is_foreign = request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site")
    is_a_visit = request.method == "GET" and request.headers.get("Sec-Fetch-Mode") == "navigate"
    own = f"http://{host}"
    if request.headers.get("Origin", own) != own or (is_foreign and not is_a_visit):
        abort(403, "This page does no work for other sites.")


def with_safe_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response
