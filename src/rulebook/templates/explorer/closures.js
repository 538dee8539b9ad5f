// A product's closures. `is_closed` is null where the sources do not settle it.
const CLOSURE_FRAMES = ["product_closures", "versions/closures", "product_rules", "pull_periods", "holidays"];

const closuresOf = (id, known) => frame("product_closures").where("product_id", id).filter((row) => isKnown(row, known));
