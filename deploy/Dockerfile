# From the top of the checkout: docker build --file deploy/Dockerfile --tag forewarn .
FROM python:3.11-slim AS build
WORKDIR /source
COPY pyproject.toml README.md constraints.txt ./
COPY streams streams
COPY templates templates
COPY docs/examples docs/examples
RUN python -m venv /opt/forewarn \
 && /opt/forewarn/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim
COPY --from=build /opt/forewarn /opt/forewarn
RUN useradd --uid 10001 --no-log-init --create-home --home-dir /var/lib/forewarn forewarn
USER 10001
ENV PATH=/opt/forewarn/bin:$PATH \
    FOREWARN_DATA=/var/lib/forewarn \
    FOREWARN_WEB__HOST=0.0.0.0
EXPOSE 8000
HEALTHCHECK CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
ENTRYPOINT ["forewarn"]
CMD ["serve"]
