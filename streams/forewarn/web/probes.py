"""Liveness, readiness and metrics. Every process has these, whichever parts it runs."""

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from forewarn.web.site import ThisSite

router = APIRouter(tags=["Monitoring"])


@router.get("/healthz", summary="Answers while the process is alive")
async def health() -> dict[str, str]:
    return {"status": "ok"}


@router.get("/readyz", summary="503 while the process cannot do its work")
def readiness(site: ThisSite) -> Response:
    ready, working = site.monitor.readiness()
    parts = {name: "ok" if works else "failing" for name, works in working.items()}
    return JSONResponse({"ready": ready, "parts": parts}, 200 if ready else 503)


@router.get("/metrics", summary="For Prometheus", response_class=Response)
def metrics(site: ThisSite) -> Response:
    return Response(generate_latest(site.monitor.registry), media_type=CONTENT_TYPE_LATEST)
