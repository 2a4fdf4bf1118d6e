latchkey:
  clients:
    github:
      client-id: ${GITHUB_CLIENT_ID}
      client-secret: ${GITHUB_CLIENT_SECRET}
  web:
    rules:
      - path: /me/**
