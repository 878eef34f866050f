export { type TrainerChannel, type TrainerOptions, trainerChannel } from "./channel.ts";
export type { PowerRange, TrainerProblem } from "./control.ts";
