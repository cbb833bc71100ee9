// The choices for an example of an element that allows much and requires nothing. All of it would be too long, and
// `<barline/>` says nothing, so it gets its first few children and attributes.
import { type Choices, SMALLEST_CONTENT } from "./choices.js";

const MOST_CHILDREN = 4;
const MOST_ATTRIBUTES = 2;

export const FIRST_FEW: Choices = {
  order: "breadth-first",
  wantsText: true,
  wantsAttribute: ({ parent, attributeValues }) => !parent && attributeValues.size < MOST_ATTRIBUTES,
  contentFor({ parent }) {
    if (parent) return SMALLEST_CONTENT;
    let children = 0;
    return {
      wantsRound: ({ term }, rounds) => rounds === 0 && term.kind !== "wildcard" && children < MOST_CHILDREN,
      branch: (offered) => offered[0],
      element(offered) {
        children++;
        return offered[0];
      },
    };
  },
};
