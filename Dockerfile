FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/TrialMonitor --configuration Release --use-current-runtime --no-self-contained \
    -p:PublishReadyToRun=true --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN ln -s /app/trialmonitor /usr/local/bin/trialmonitor && install -d -m 700 -o 1654 -g 1654 /data

# The base image's unprivileged user, by number so that Kubernetes can tell that it is not root.
USER 1654

# Mount plans at /plans. Mount a volume at /data, or set TrialMonitor__Postgres.
ENV TrialMonitor__Plans=/plans \
    TrialMonitor__Data=/data \
    TrialMonitor__Urls=http://0.0.0.0:8080 \
    ASPNETCORE_HTTP_PORTS=""
EXPOSE 8080
ENTRYPOINT ["trialmonitor"]
CMD ["run"]
