"""Liveness, readiness and metrics. Every process has these, whichever parts it runs."""

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse
from prometheus_client import CONTENT_TYPE_LATEST

from forewarn.web.site import ThisSite

router = APIRouter(tags=["Monitoring"])


@router.get("/healthz", summary="Answers while the process is alive")
async def health() -> dict[str, str]:
    return {"status": "ok"}


@router.get("/readyz", summary="503 while the process cannot do its work")
async def readiness(site: ThisSite) -> Response:
    ready, working = await site.monitor.readiness()
    parts = {name: "ok" if works else "failing" for name, works in working.items()}
    return JSONResponse({"ready": ready, "parts": parts}, 200 if ready else 503)


@router.get("/metrics", summary="For Prometheus", response_class=Response)
async def metrics(site: ThisSite) -> Response:
    return Response(await site.monitor.metrics(), media_type=CONTENT_TYPE_LATEST)
