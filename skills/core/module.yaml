code: core
name: Core
description: Help, customization, facilitation, review and document tools that every module can use

header: Core settings
subheader: Every skill in this project reads these answers.

user_name:
  prompt: Which name should the agents greet you by? A team's name will do.
  scope: user
  default: Developer
  result: "{value}"

project_name:
  prompt: Which project name should documents carry?
  default: "{directory_name}"
  result: "{value}"

communication_language:
  prompt: Which language do you want to talk in?
  scope: user
  default: English
  result: "{value}"

document_output_language:
  prompt: Which language should documents be written in?
  default: English
  result: "{value}"

output_folder:
  prompt: Which folder should hold what the skills write?
  default: _bmad-output
  result: "{project-root}/{value}"

directories:
  - "{output_folder}"
