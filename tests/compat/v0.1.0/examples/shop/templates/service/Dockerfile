FROM node:24-alpine
LABEL service="{{name}}"
COPY . .
EXPOSE {{port}}
CMD ["node", "main.js"]
