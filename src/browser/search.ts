import { scriptUrl } from "./dom.js";
import { createDialog } from "./search/dialog.js";
import { ShardedIndex } from "./search/sharded-index.js";

const ownUrl = scriptUrl();
const index = new ShardedIndex();
const dialog = createDialog(index, new URL("..", ownUrl));

window.mddocSearch = {
  open: dialog.open,
  add: (shard) => {
    index.add(shard);
  },
  load: (shards) => {
    index.load(
      shards.map((name) => new URL(`search/${name}.js`, ownUrl)),
      dialog.refresh,
    );
  },
};
