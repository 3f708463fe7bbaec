export const byId = (id) => document.getElementById(id);
export const options = () => ({ version: byId("version").value });

export function setVerdict(id, isValid, text) {
  byId(id).textContent = text;
  byId(id).classList.toggle("valid", isValid);
}
