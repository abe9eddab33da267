// The picked token in words and in the picture: its reason, its parts, and its path.

// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
class Explanation {
  /** @type {Map<Nodes, Graph>} */
  graphs = new Map();

  /** @param {Data} data @param {HTMLElement} line @param {HTMLSelectElement} chooser @param {PictureView} view */
  constructor(data, line, chooser, view) {
    this.data = data;
    this.line = line;
    this.chooser = chooser;
    this.view = view;
    if (data.labels) chooser.append(new Option("The token's path in the minimal DFA", "path"));
    chooser.append(...data.pictures.map(({ title, size }, index) => new Option(`${title} (${size})`, `${index}`)));
  }

  /** The chosen picture, unless that is the token's path. @returns {Picture | undefined} */
  picture() {
    return this.data.pictures[Number(this.chooser.value)];
  }

  /** Among the pictures of single variants, the one to see is the token's own. An error has none.
   * @param {Token | undefined} token */
  choosePictureFor(token) {
    if (!token || !this.picture()?.variant) return;
    const own = this.data.pictures.findIndex(({ variant }) => variant === this.data.grammar.rules[token.rule]?.name);
    this.chooser.value = own < 0 ? "path" : `${own}`;
  }

  /** @param {Lexer} lexer @param {Token | undefined} token */
  show(lexer, token) {
    const [{ line, view, data }, picture] = [this, this.picture()];
    if (picture) view.show(picture);
    else view.showDrawing(span("note", "The path of a token that the automaton has read appears here."), []);
    line.replaceChildren();
    line.parentElement?.classList.toggle("failed", token?.rule === ERROR);
    if (!token) return;

    const rule = data.grammar.rules[token.rule];
    const name = token.rule === ERROR ? "error" : token.isSkipped ? (rule?.label ?? "skip") : rule.name;
    line.append(span("name", `${name} ${token.start}..${token.end} ${quote(lexer.bytes, token.start, token.end)}`));
    if (token.reason) line.append(span("reason", token.reason));
    for (const [index, place] of (rule?.parts ? findGroups(rule.parts.groups, lexer.bytes, lexer.origin, token.start, token.matchEnd) : []).entries()) {
      line.append(span("part", `${rule.parts?.names[index]}=${place ? quote(lexer.bytes, ...place) : "None"}`));
    }
    if (data.grammar.backReferences.some((one) => one.rule === token.rule)) line.append(span("remark", "repeats a group of its mode's opener, and so wins at any length"));
    else if (token.context !== null) this.showPath(lexer, token, data.wayOfContext[token.context]);
    else if (token.isSkipped) line.append(span("remark", "a byte order mark, which is skipped"));
    else line.append(span("remark", "comes from the layout or the input's end, not from the automaton"));
  }

  /** @param {Lexer} lexer @param {Token} token @param {number} way */
  showPath({ matcher, bytes }, token, way) {
    const [{ line, view, data }, picture] = [this, this.picture()];
    const follow = (/** @type {Nodes} */ nodes) => {
      const graph = this.graphs.get(nodes) ?? new Graph(nodes);
      this.graphs.set(nodes, graph);
      return graph.follow(matcher, way, token);
    };
    const inPicture = follow(picture?.nodes ?? data.minimal);
    // The words always tell what the whole lexer does.
    const walk = picture?.variant ? follow(data.minimal) : inPicture;
    const { stretches, reached } = walk;
    const stop = reached < bytes.length ? `no edge for ${quote(bytes, reached, reached + matcher.width(reached))}` : "the text ends";
    if (!picture && data.labels) {
      const { svg, states } = drawPath(data.labels, walk, stop);
      view.showDrawing(svg, states);
    }
    view.light(inPicture);

    for (const { start, end, states } of stretches) {
      if (end > start) line.append(span("read", `${quote(bytes, start, end)} →`));
      line.append(span(end > token.matchEnd ? "step past" : "step", states.length === 1 ? `${states}` : `{${states.join(", ")}}`));
    }
    if (stretches[stretches.length - 1].end < reached) line.append(span("read", "…"));
    line.append(span("stop", stop));
    if (reached > token.matchEnd) line.append(span("remark", `falls back, giving up ${quote(bytes, token.matchEnd, reached)}`));
    const brokeOff = data.grammar.rules[token.unfinished ?? ERROR]?.brokeOff ?? null;
    if (brokeOff !== null) line.append(span("remark", `${data.grammar.rules[brokeOff].label} breaks off, and has the option unfinished`));
    else if (data.grammar.rules[token.rule]?.isFallback) line.append(span("remark", "runs on until another rule matches"));
    else if (token.rule !== ERROR && token.end > token.matchEnd) line.append(span("remark", "runs on to its closer"));
    if (token.isSkipped) line.append(span("remark", "is skipped"));
    if (data.ways.length > 1) line.append(span("remark", `in ${data.ways[way]}`));
  }
}
