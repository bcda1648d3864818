export default ({ answers, config }) => console.log(config.meta.name, Object.keys(answers).join());
