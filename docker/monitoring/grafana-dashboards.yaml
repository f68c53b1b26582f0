apiVersion: 1

providers:
  - name: Evertile
    type: file
    options:
      path: /etc/grafana/dashboards
