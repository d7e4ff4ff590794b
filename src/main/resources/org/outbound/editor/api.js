// Calls to the editor's server.

/** @param {Response} response */
async function read(response) {
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** @returns {never} */
function gone() {
  throw new Error('The editor\'s server has stopped. Start "outbound edit" again.');
}

/** @type {(name: string, request?: object) => Promise<any>} */
export const call = (name, request = {}) =>
  fetch(name, { method: "POST", body: JSON.stringify(request) }).then(read, gone);

/** @type {(file: File) => Promise<{file: string}>} */
export const upload = (file) =>
  fetch(`upload?name=${encodeURIComponent(file.name)}`, { method: "POST", body: file }).then(
    read,
    gone,
  );
