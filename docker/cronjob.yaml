# Links yesterday, whole. A run just before midnight would miss the day's last minutes, and its
# retry would take the wrong day. For today's calls as well, run hourly on yesterday..today.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: jaeger-dependencies
spec:
  # Past JSD_MIDNIGHT_MARGIN, so that traces which cross midnight have ended.
  schedule: "15 1 * * *"
  timeZone: Etc/UTC
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 3
      podFailurePolicy:
        rules:
          # Wrong settings: another try would not help.
          - action: FailJob
            onExitCodes: { operator: In, values: [2] }
      template:
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          containers:
            - name: jsd
              image: registry.example.com/jsd:0.1.0-elasticsearch9
              args: [yesterday]
              env:
                - { name: JSD_RULES, value: architecture }
                - { name: ES_NODES, value: "https://elasticsearch:9200" }
                - { name: ES_USERNAME, value: jaeger }
                - { name: ES_PASSWORD_FILE, value: /secrets/password }
                - { name: ES_TLS_CA, value: /secrets/ca.crt }
              volumeMounts:
                - { name: secrets, mountPath: /secrets, readOnly: true }
              resources:
                requests: { cpu: "1", memory: 256Mi }
                limits: { memory: 512Mi }
              securityContext:
                runAsNonRoot: true
                readOnlyRootFilesystem: true
                allowPrivilegeEscalation: false
                capabilities: { drop: [ALL] }
                seccompProfile: { type: RuntimeDefault }
          volumes:
            - name: secrets
              secret: { secretName: jaeger-elasticsearch }
