"""The addresses."""

import io
import re
from functools import cache
from importlib.resources import files
from typing import Any

from flask import Flask, Response, abort, jsonify, request, send_file
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from ..api.browsing.previews import MAX_FILE_BYTES, font_rules
from ..errors import EulerTablesError
from .fields import Submission, UserText
from .guards import DOCUMENT_POLICY, refuse_strangers, with_safe_headers
from .jobs import Job, Jobs
from .markup import filled
from .pages.every import PAGES
from .work import Failure, Success

MAX_REQUEST_BYTES = MAX_FILE_BYTES + 1_000_000
_TOO_LARGE = f"A file may have {MAX_FILE_BYTES // 10**6} MB at most."
_SECONDS_BEFORE_NEWS = 0.4
_MEDIA_TYPES = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}


@cache
def _assets() -> dict[str, str]:
    folder = files("euler_tables.templates") / "web" / "assets"
    return {each.name: each.read_text("utf-8") for each in folder.iterdir()} | {
        "fonts.css": font_rules()
    }


def _submission() -> Submission:
    uploads = {
        # Only its last part, which is for messages and for its ending.
        field: UserText(re.split(r"[/\\]", file.filename)[-1][-100:] or "upload", file.read())
        for field, file in request.files.items()
        if file.filename
    }
    return Submission(request.form.to_dict(), uploads)


def _sentence(message: str) -> str:
    """A file's name, which has a point in it, keeps its case."""
    opening = message[:1].upper() if re.match(r"[a-z]+([ ,]|$)", message) else message[:1]
    return opening + message[1:] + "." * (not message.endswith((".", "?")))


def _news(job: Job) -> dict[str, Any]:
    match job.outcome:
        case Success(html, command, notices, _):
            notices = tuple(map(_sentence, notices))
            return {"state": "done", "html": html, "command": command, "notices": notices}
        case Failure(message, fields):
            return {"state": "failed", "message": _sentence(message), "fields": fields}
    return {"state": "working", **(job.headway._asdict() if job.headway else {})}


def _error_page(error: HTTPException) -> tuple[Response | str, int]:
    status = error.code or 500
    message = _TOO_LARGE if isinstance(error, RequestEntityTooLarge) else error.description
    if request.accept_mimetypes.best == "application/json":
        return jsonify(state="failed", message=message, fields=[]), status
    return filled("error.html", pages=PAGES, page=None, message=message), status


def create_app(jobs: Jobs, port: int) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config.update(MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES, MAX_FORM_MEMORY_SIZE=MAX_REQUEST_BYTES)
    app.before_request(lambda: refuse_strangers(port))
    app.after_request(with_safe_headers)
    app.register_error_handler(HTTPException, _error_page)
    page_name = f"<any({', '.join(PAGES)}):name>"

    def job_at(key: str) -> Job:
        return jobs.get(key) or abort(404, "That result is no longer kept. Ask for it again.")

    @app.get("/")
    def home() -> str:
        return filled("home.html", pages=PAGES, page=None)

    @app.get("/assets/<name>")
    def asset(name: str) -> Response:
        if name not in _assets():
            abort(404)
        return Response(_assets()[name], mimetype=_MEDIA_TYPES[name.rpartition(".")[2]])

    @app.get(f"/{page_name}")
    def form(name: str) -> str:
        page = PAGES[name]
        if (example := request.args.get("sample", next(iter(page.examples)))) not in page.examples:
            abort(404, "There is no such sample.")
        fields, values = {each.name: each for each in page.fields}, page.examples[example].values()
        context = {"fields": fields, "values": values, "most_bytes": MAX_FILE_BYTES}
        return filled(f"{name}.html", pages=PAGES, page=page, example=example, **context)

    @app.post(f"/{page_name}")
    def start(name: str) -> tuple[Response, int]:
        try:
            return jsonify(url=f"/jobs/{jobs.start(name, _submission())}"), 202
        except EulerTablesError as error:
            abort(503, _sentence(str(error)))

    @app.get("/jobs/<key>")
    def news(key: str) -> Response:
        (job := job_at(key)).ended.wait(_SECONDS_BEFORE_NEWS)
        return jsonify(_news(job))

    @app.delete("/jobs/<key>")
    def cancel(key: str) -> Response:
        jobs.stop(job := job_at(key), "cancelled")
        return jsonify(_news(job))

    @app.get("/jobs/<key>/file")
    def file(key: str) -> Response:
        outcome = job_at(key).outcome
        if not (isinstance(outcome, Success) and (made := outcome.file)):
            abort(404, "That job has made no file.")
        response = send_file(
            io.BytesIO(made.data), made.media_type, outcome.html is None, made.name, max_age=None
        )
        response.headers.update({"Content-Security-Policy": DOCUMENT_POLICY})
        response.headers["Cache-Control"] = "no-store"
        return response

    return app
