# scripts/task image && docker build -t troupe -f Dockerfile dist/image
FROM scratch
COPY root/ /
COPY --chown=65532:65532 work/ /work/
USER 65532:65532
WORKDIR /work
ENTRYPOINT ["/usr/local/bin/troupe"]
CMD ["--help"]
