export default ({ command }) => command({ run: () => console.log("js") });
