// `node --import bundle-doctor/register` lets Node run a test that is written in TypeScript.
import 'jiti/register';
