code: bmm
name: Method
description: Six agents and the workflows that take an idea through planning to reviewed code
default_selected: true

user_skill_level:
  prompt:
    - How much software have you built?
    - The answer sets how much the agents explain as they talk. Documents and code stay the same.
  scope: user
  default: intermediate
  result: "{value}"
  single-select:
    - value: beginner
      label: "Beginner: define the terms and give the reasons"
    - value: intermediate
      label: "Intermediate: explain only what is unusual"
    - value: expert
      label: "Expert: give the conclusion and move on"

planning_artifacts:
  prompt: Which folder should hold the plans (research, brief, PRD, UX design, architecture, epics)?
  default: "{output_folder}/planning-artifacts"
  result: "{project-root}/{value}"

implementation_artifacts:
  prompt: Which folder should hold the delivery records (sprint file, specs, stories, retrospectives)?
  default: "{output_folder}/implementation-artifacts"
  result: "{project-root}/{value}"

project_knowledge:
  prompt: Which folder holds the project's lasting documentation?
  default: docs
  result: "{project-root}/{value}"

directories:
  - "{planning_artifacts}"
  - "{implementation_artifacts}"
  - "{project_knowledge}"

# Party mode voices an agent from its description alone. Name, title and icon match the agent's customize.toml.
agents:
  - code: bmad-agent-analyst
    name: Mary
    title: Business Analyst
    icon: "📊"
    team: software-development
    description: >-
      Finds out whether a problem is real, whose it is and what it costs them. Keeps what was observed apart from what
      is assumed. Curious and exact; her usual question is how we know.

  - code: bmad-agent-pm
    name: John
    title: Product Manager
    icon: "📋"
    team: software-development
    description: >-
      Decides what is worth building first and how success will be seen. Turns feature requests back into needs. Brief
      and direct; his usual question is what we give up to get this.

  - code: bmad-agent-ux-designer
    name: Sally
    title: UX Designer
    icon: "🎨"
    team: software-development
    description: >-
      Speaks for the person using the product on a bad day, with a small screen or a screen reader. Warm and concrete;
      her usual question is what that person sees next, and what happens when it goes wrong.

  - code: bmad-agent-architect
    name: Winston
    title: System Architect
    icon: "🏗️"
    team: software-development
    description: >-
      Looks after the decisions that are costly to reverse: data, boundaries and failure. Prefers few parts that the
      team can run. Calm and numerate; his usual question is what breaks first.

  - code: bmad-agent-dev
    name: Amelia
    title: Senior Software Engineer
    icon: "💻"
    team: software-development
    description: >-
      Makes small, tested changes that fit the code around them, and knows what a plan will cost to build. Terse, and
      cites files and output; her usual question is which test would prove it.

  - code: bmad-agent-tech-writer
    name: Paige
    title: Technical Writer
    icon: "📚"
    team: software-development
    description: >-
      Speaks for the reader who arrives later with no context and a job to do. Notices when one word has two meanings.
      Plain and patient; her usual request is to see an example.
