global:
  scrape_interval: 5s

scrape_configs:
  - job_name: evertile
    static_configs:
      - targets: ["server:7401"]
