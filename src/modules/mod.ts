// Gets modules, the packages that skills come in.
//
// obtain.ts picks a source for each module, sources/ reads that source as a tree of files, and discovery/ finds the
// modules and skills in the tree.

export { packBundle } from "./bundle.ts";
export type { ChannelFlags } from "./channels.ts";
export { parseDefinition } from "./definition.ts";
export { DEFINITION_FILE, HELP_FILE } from "./discovery/assemble.ts";
export type {
  Answer,
  Module,
  ModuleDefinition,
  ModuleFile,
  ModuleSkill,
  ModuleSource,
  Question,
  RecordedModule,
} from "./module.ts";
export { checkPortable, isCopied, isModuleCode, isSkillId } from "./names.ts";
export { obtainModules, type ObtainRequest } from "./obtain.ts";
export { moduleChoices } from "./registry.ts";
export { embeddedCodes, embeddedModule, useFetchedModules } from "./sources/embedded.ts";
export { textOf } from "./tree.ts";
